# shellcheck shell=bash
# Sourced from the root of the checkout. Installs what the tests need and the machine lacks: with apt on Debian,
# and with rustup where that manages Rust. Elsewhere it names what is missing, and exits.

rust_version=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' Cargo.toml)
# A shell that was opened before rustup was installed lacks this folder.
export PATH="$PATH:${CARGO_HOME:-$HOME/.cargo}/bin"

has() { command -v "$1" >/dev/null; }
is_recent_rust() { printf '%s\n' "$rust_version" "$1" | sort --version-sort --check=quiet; }
has_rust() { has cargo && is_recent_rust "$(rustc --version 2>/dev/null | cut -d' ' -f2)"; }
has_linters() { cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1; }
has_c_compiler() { cc -E -include stdio.h - </dev/null >/dev/null 2>&1; }
has_python() { python3 -c 'import sys, ensurepip; sys.exit(sys.version_info < (3, 11))' 2>/dev/null; }

apt_get() {
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    ${as_root[@]+"${as_root[@]}"} env DEBIAN_FRONTEND=noninteractive apt-get -qq -y --no-install-recommends "$@"
}

packages=()
has_c_compiler || packages+=(gcc libc6-dev)
has_python || packages+=(python3 python3-venv)
has git || packages+=(git)
has nauty-geng || has geng || packages+=(nauty)
has "${CHROMIUM:-chromium}" || has chromium-browser || has google-chrome || packages+=(chromium)
needs_rust=false
has rustup || { has_rust && has_linters; } || needs_rust=true

if ((${#packages[@]})) || $needs_rust; then
    if ! has apt-get; then
        $needs_rust && echo "missing: Rust $rust_version or later, with rustfmt and clippy" >&2
        ((${#packages[@]})) && echo "missing, under Debian's names: ${packages[*]}" >&2
        exit 2
    fi
    apt_get update
    if $needs_rust; then
        # Debian's plain rustc is too old. Some releases have a recent one for building browsers; the others have rustup.
        if is_recent_rust "$(LC_ALL=C apt-cache policy rustc-web | sed -n 's/ *Candidate: \([0-9]\)/\1/p')"; then
            packages+=(rustc-web cargo-web rustfmt-web rust-web-clippy)
        else
            packages+=(rustup)
        fi
    fi
    echo "installing ${packages[*]}"
    apt_get install ca-certificates "${packages[@]}"
fi

if ! has_rust; then
    # The user's default toolchain stays as it is.
    rustup toolchain install "$rust_version" --profile minimal --no-self-update
    export RUSTUP_TOOLCHAIN=$rust_version
fi
has_linters || rustup component add rustfmt clippy
has_python || { echo "missing: Python 3.11 or later, as python3" >&2; exit 2; }
