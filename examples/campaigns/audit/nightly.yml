# A GitHub Actions workflow for .github/workflows/. It only reads, and needs no state.
name: Nightly audit

on:
  schedule:
    - cron: "15 3 * * *"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  audit:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: hashicorp/setup-terraform@v3
        with:
          terraform_wrapper: false
      # The provider is built from its repository, which the variable PROMO_REPOSITORY names.
      - uses: actions/checkout@v4
        with:
          repository: ${{ vars.PROMO_REPOSITORY }}
          path: .provider
      - uses: actions/setup-go@v5
        with:
          go-version-file: .provider/go.mod
          cache-dependency-path: .provider/go.sum
      - run: make -C .provider install
      - run: terraform init -input=false
      - run: terraform plan -input=false -out=audit.tfplan
        env:
          STRIPE_API_KEY: ${{ secrets.STRIPE_READ_ONLY_KEY }}
      # To Terraform a failed check is only a warning, so this step fails the job.
      - run: terraform show -json audit.tfplan | jq -e '.checks | all(.status == "pass")'
