#!/usr/bin/env python3
from trainer.cli import main

if __name__ == "__main__":
    main()
