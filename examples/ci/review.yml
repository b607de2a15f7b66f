# A GitHub Actions workflow for .github/workflows/. The state must be in a remote backend.
name: Review promo codes

on: pull_request

permissions:
  contents: read
  pull-requests: write

jobs:
  review:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: hashicorp/setup-terraform@v3
        with:
          terraform_wrapper: false # it would add its own lines to the JSON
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
      - run: terraform-provider-promo review --run --order-value EUR=120 --budget EUR=15000 > review.md
        env:
          USETIX_TOKEN: ${{ secrets.USETIX_READ_ONLY_TOKEN }}
      - name: Post the review, also of a plan that is refused or over budget
        if: ${{ !cancelled() && hashFiles('review.md') != '' }}
        run: gh pr comment "$NUMBER" --body-file review.md --edit-last --create-if-none
        env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.pull_request.number }}
