"""From a published revision to what is owed: transfers, documents, and issuing them."""
