"""The table: sittings, the socket, the felt and scores."""
