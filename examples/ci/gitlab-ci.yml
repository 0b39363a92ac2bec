# Merge into .gitlab-ci.yml. Findings fail the job and show in the merge request's Code Quality report.
rolint:
  image: golang:1.26
  variables:
    # The address of your clone or mirror of rolint, and a tag or branch in it.
    ROLINT_REPOSITORY: https://git.example.com/you/rolint
    ROLINT_REF: main
  script:
    - git clone --depth 1 --branch "$ROLINT_REF" "$ROLINT_REPOSITORY" /tmp/rolint
    - go install -C /tmp/rolint ./cmd/rolint
    - rolint -format gitlab -o gl-code-quality-report.json ./...
  artifacts:
    when: always
    reports:
      codequality: gl-code-quality-report.json
