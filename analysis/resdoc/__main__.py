from resdoc.cli import main

main()
