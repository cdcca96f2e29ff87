"""How many wrong builders the hunt catches, and how soon, beside other ways to look."""
