# Copy into .gitlab-ci.yml.
# The checks are in [tool.faultcert] of pyproject.toml, or else in faultcert.toml.
# The nightly job needs a pipeline schedule, which is set in the project's settings.
.faultcert:
  image: python:3.13
  variables:
    # Fill in where faultcert comes from: git+CLONE_URL@COMMIT, or the path of a wheel.
    FAULTCERT_SOURCE: ""
  before_script:
    # Also install here what your builders need.
    - pip install "${FAULTCERT_SOURCE:?must name a clone URL or a wheel}"
  artifacts:
    when: always
    paths:
      - faultcert-reports/
      - faultcert-corpus/
    reports:
      junit: faultcert-reports/junit.xml

# With a fixed seed, a change fails only for what it changed.
faultcert:
  extends: .faultcert
  timeout: 15m
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    - if: $CI_PIPELINE_SOURCE == "push" && $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  script:
    - >-
      faultcert gate --timeout 720 --seed 1
      --junit faultcert-reports/junit.xml --markdown faultcert-reports/summary.md
      --report faultcert-reports/report.html

# Ten minutes for each builder, on new cases every night. Commit the findings that it uploads.
faultcert-nightly:
  extends: .faultcert
  timeout: 2h
  rules:
    - if: $CI_PIPELINE_SOURCE == "schedule"
  script:
    - >-
      faultcert gate --timeout 6600 --time 600 --jobs 2 --seed "$CI_PIPELINE_ID"
      --junit faultcert-reports/junit.xml --markdown faultcert-reports/summary.md
      --report faultcert-reports/report.html
