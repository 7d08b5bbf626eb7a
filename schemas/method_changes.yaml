# What each version of the method gives differently from the one before, on the same files.
# `verify` lets only these figures differ in a release of an earlier method, and `diff` names them.
#
# A change has a `why` for the user, and `tables`: for each release table the columns that can
# move. `rows` among them lets rows come and go, and "*" is any column. New tables and new columns
# need no entry. With `after`, a change holds only where the rebuilding meets one of those findings;
# `tables: "*"` is then allowed, for a change in which rows are read or counted.
2: []
