name: faultcert gate
description: >-
  Run every check of a faultcert manifest, and show the results on the job's page.
  Set up Python 3.11 or later first.

inputs:
  manifest:
    description: >-
      The TOML file that lists the checks. By default it is the table [tool.faultcert] of
      pyproject.toml, or else faultcert.toml.
  timeout:
    description: Seconds for the whole run. Checks that are not finished by then are undecided.
  seed:
    description: The seed of every builder's hunt.
  time:
    description: Seconds to hunt each builder.
  jobs:
    description: How many checks to run at once.
  junit:
    description: Where to write JUnit XML.
  report:
    description: Where to write the HTML report.

runs:
  using: composite
  steps:
    # This installs the very commit that `uses:` names, beside what the builders need.
    - name: Install faultcert
      shell: bash
      run: python -m pip install --quiet "$GITHUB_ACTION_PATH"

    # Inputs travel in variables. Pasted into the script, they would be run as shell code.
    - name: Run the gate
      shell: bash
      env:
        GATE_MANIFEST: ${{ inputs.manifest }}
        GATE_TIMEOUT: ${{ inputs.timeout }}
        GATE_SEED: ${{ inputs.seed }}
        GATE_TIME: ${{ inputs.time }}
        GATE_JOBS: ${{ inputs.jobs }}
        GATE_JUNIT: ${{ inputs.junit }}
        GATE_REPORT: ${{ inputs.report }}
      run: |
        # The runner obeys commands that it finds in the log, which shows names from users' files.
        token=$(python -I -c 'import secrets; print(secrets.token_hex())')
        echo "::stop-commands::$token"
        trap 'echo "::$token::"' EXIT
        faultcert gate --markdown="$GITHUB_STEP_SUMMARY" \
          ${GATE_TIMEOUT:+"--timeout=$GATE_TIMEOUT"} \
          ${GATE_SEED:+"--seed=$GATE_SEED"} \
          ${GATE_TIME:+"--time=$GATE_TIME"} \
          ${GATE_JOBS:+"--jobs=$GATE_JOBS"} \
          ${GATE_JUNIT:+"--junit=$GATE_JUNIT"} \
          ${GATE_REPORT:+"--report=$GATE_REPORT"} \
          -- ${GATE_MANIFEST:+"$GATE_MANIFEST"} 2>&1
