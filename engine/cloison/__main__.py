from cloison.apps.cli import main

main()
