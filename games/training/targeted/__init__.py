"""Practice on chosen skills or saved hands, until each is right some number of times in a row."""
