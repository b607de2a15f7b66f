# A GitHub Actions workflow for .github/workflows/. The state must be in a remote backend.
# It applies all that is merged, and GitHub may start a scheduled run late.
name: Scheduled apply

on:
  schedule:
    - cron: "5 * * * *"
  workflow_dispatch:

concurrency: promo-apply

permissions:
  contents: read

jobs:
  apply:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: hashicorp/setup-terraform@v3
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
      - run: terraform apply -input=false -auto-approve
        env:
          USETIX_TOKEN: ${{ secrets.USETIX_TOKEN }}
