"""Games, variants, paytables and house options, read from each family's data files."""
