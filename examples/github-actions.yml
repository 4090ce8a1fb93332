# Save as .github/workflows/labelcheck.yml. It expects requirements.txt to name labelcheck, by a
# wheel or a git URL, and pyproject.toml to name your subjects and baseline in [tool.labelcheck].
name: labelcheck
on: [push, pull_request]
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: pip install -r requirements.txt
      - run: labelcheck check --junit junit.xml --markdown summary.md --json result.json
      - if: always()
        run: cat summary.md >> "$GITHUB_STEP_SUMMARY"
      - if: always()
        uses: actions/upload-artifact@v4
        with:
          name: labelcheck
          path: |
            junit.xml
            result.json
            labelcheck-witnesses/
