"""Makes `python -m kenndaten` work where the scripts folder is not on the PATH."""

from kenndaten.cli.app import main

if __name__ == "__main__":
    main()
