SELECT content FROM ledger;
