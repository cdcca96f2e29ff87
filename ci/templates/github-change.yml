# Copy to .github/workflows/faultcert.yml.
# The checks are in [tool.faultcert] of pyproject.toml, or else in faultcert.toml.
name: faultcert

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

env:
  # Fill in where faultcert comes from: git+CLONE_URL@COMMIT, or the path of a wheel.
  FAULTCERT_SOURCE: ""

jobs:
  gate:
    runs-on: ubuntu-latest
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: "3.13"
      # Also install here what your builders need.
      - run: pip install "${FAULTCERT_SOURCE:?must name a clone URL or a wheel}"
      # With a fixed seed, a change fails only for what it changed.
      - run: >-
          faultcert gate --timeout 720 --seed 1
          --junit faultcert-reports/junit.xml --markdown "$GITHUB_STEP_SUMMARY"
          --report faultcert-reports/report.html
      - uses: actions/upload-artifact@v7
        if: always()
        with:
          name: faultcert
          path: |
            faultcert-reports/
            faultcert-corpus/
