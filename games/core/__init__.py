"""Cards, chips, money, the shoe and errors: the parts that every other layer uses."""
