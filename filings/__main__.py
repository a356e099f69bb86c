from filings.cli import main

main(prog_name="filings")
