"""The long statistical checks, and what the tests share with them."""
