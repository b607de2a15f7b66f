#!/bin/sh
# Plans, writes the table to review.md, and fails if the plan did.
set -eu

# The saved plan holds sensitive values in the clear. The table does not.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

status=0
terraform plan -input=false -out="$work/plan" "$@" || status=$?
terraform show -json "$work/plan" >"$work/plan.json"
terraform-provider-promo review "$work/plan.json" >review.md
exit "$status"
