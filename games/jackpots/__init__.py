"""The STAX progressive."""
