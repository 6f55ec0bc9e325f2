version: 2
project_name: hypercut

before:
  hooks:
    - go run ./internal/manpages build/man
    - sh -c 'mkdir -p build/completions && for shell in bash zsh fish powershell; do go run ./cmd/hypercut completion $shell > build/completions/hypercut.$shell || exit; done'

builds:
  - main: ./cmd/hypercut
    env: [CGO_ENABLED=0]
    goos: [linux, darwin, windows]
    goarch: [amd64, arm64]
    flags: [-trimpath]
    ldflags:
      - -s -w -X github.com/hypercut/hypercut/internal/cli.version={{ .Version }}
    mod_timestamp: "{{ .CommitTimestamp }}"

archives:
  - formats: [tar.gz]
    wrap_in_directory: true
    format_overrides:
      - goos: windows
        formats: [zip]
    files:
      - LICENSE
      - README.md
      - docs
      - examples
      - { src: build/man/*, dst: man, strip_parent: true }
      - { src: build/completions/*, dst: completions, strip_parent: true }

checksum:
  name_template: checksums.txt

snapshot:
  version_template: "{{ .Version }}-{{ .ShortCommit }}"

# The module has no public home yet, so archives are built and not published.
release:
  disable: true
