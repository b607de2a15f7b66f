VERSION ?= 0.1.0
STEPS   ?= 30000
SEED    ?= 1

# Tools run at pinned versions, outside the provider's own dependencies.
LINT       := go run github.com/golangci/golangci-lint/v2/cmd/golangci-lint@v2.15.0
GORELEASER := go run github.com/goreleaser/goreleaser/v2@v2.17.0

ifeq ($(OS),Windows_NT)
PLUGINS ?= $(APPDATA)/terraform.d/plugins
else
PLUGINS ?= $(HOME)/.terraform.d/plugins
endif
TARGET = $(PLUGINS)/terraform.local/promo/promo/$(VERSION)/$(shell go env GOOS)_$(shell go env GOARCH)
BINARY = terraform-provider-promo$(shell go env GOEXE)

.PHONY: build install demo test race soak bench lint docs snapshot release

build:
	go build -ldflags '-s -w -X main.version=$(VERSION)' -o $(BINARY) .

install: build
	mkdir -p '$(TARGET)'
	install $(BINARY) '$(TARGET)/$(BINARY)'

demo:
	@go run ./internal/dev/demo

# The tests start hundreds of short-lived CLIs, which need not collect garbage so eagerly.
test:
	GOGC=400 go test -timeout 20m ./...

race:
	go test -race -timeout 60m ./...

soak:
	go test -count 1 -timeout 0 -v ./internal/acctest/soak -steps $(STEPS) -seed $(SEED)

bench:
	@go run ./internal/dev/bench

lint:
	go vet ./...
	$(LINT) run

docs:
	go run ./internal/dev/docs

snapshot release:
	$(GORELEASER) release --clean $(if $(filter snapshot,$@),--snapshot) $(if $(GPG_FINGERPRINT),,--skip=sign)
