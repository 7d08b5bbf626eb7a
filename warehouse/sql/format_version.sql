SELECT version FROM format;
