"""What ties the apps into one site: its environment, middleware, sockets and home page."""
