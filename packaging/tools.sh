# shellcheck shell=bash
# What the packaging scripts share. They source it from the project's root.

target_dir=$(realpath -m "${CARGO_TARGET_DIR:-target}" 2>/dev/null || echo "${CARGO_TARGET_DIR:-$PWD/target}")

# Installs those of some Debian packages that are missing. On another system that is left to the user.
debian_install() {
  command -v dpkg-query >/dev/null || return 0
  [ "$(dpkg-query -W -f '${db:Status-Status}\n' "$@" 2>/dev/null | grep -cx installed)" -lt "$#" ] || return 0
  local as_root=()
  [ "$(id -u)" -eq 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# Debian's compiler comes with the source of the standard library, so it can build for any target.
# It is unpacked and not installed, so that the usual cargo stays in place.
unpack_debian_rust() {
  local folder=$1 package
  debian_install libllvm22 lld-22 libgit2-1.5 libcurl4 libsqlite3-0 libssh2-1
  [ ! -e "$folder/complete" ] || return 0
  mkdir -p "$folder"
  (
    cd "$folder" || exit
    apt-get download -qq rustc-web cargo-web rust-web-clippy rust-web-src libstd-rust-web-dev \
      "$(apt-cache depends libstd-rust-web-dev | grep -om1 'libstd-rust-web-1[0-9.]*')"
    for package in *.deb; do dpkg-deb -x "$package" . && rm "$package"; done
    touch complete
  )
}

# cargo_for TARGET COMMAND [ARGUMENTS]: cargo for another target, with rustup's compiler if that can have the target.
cargo_for() {
  local target=$1 command=$2
  shift 2
  # Panics name their source files, and a package should not carry its builder's folders.
  local flags=("--remap-path-prefix=${CARGO_HOME:-$HOME/.cargo}=" "--remap-path-prefix=$target_dir=")
  [ "$target" != wasm32-unknown-unknown ] || flags=(-Ctarget-feature=+simd128 "${flags[@]}")
  local -x CARGO_ENCODED_RUSTFLAGS CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
  CARGO_ENCODED_RUSTFLAGS=$(IFS=$'\x1f' && echo "${flags[*]}")
  if [ -d "$(rustc --print target-libdir --target "$target")" ] ||
    { [ ! -e "$target_dir/debian-rust/complete" ] && rustup target add "$target" 2>/dev/null; }; then
    cargo "$command" --target "$target" "$@"
  elif command -v apt-get >/dev/null; then
    local usr=$target_dir/debian-rust/usr libraries
    unpack_debian_rust "$target_dir/debian-rust" >&2
    libraries=$(dirname "$(find "$usr/lib" -name 'librustc_driver-*' -print -quit)")
    PATH=$usr/bin:/usr/lib/llvm-22/bin:$PATH LD_LIBRARY_PATH=$libraries:$usr/lib RUSTC=$usr/bin/rustc RUSTC_BOOTSTRAP=1 \
      CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld \
      "$usr/bin/cargo" "$command" -Zbuild-std=std,panic_abort --target "$target" "$@"
  else
    echo "Rust's target $target is missing. Install rustup, which can add it." >&2
    return 1
  fi
}

# helper NAME [ARGUMENTS]: runs a program of packaging/helper.
helper() {
  CARGO_PROFILE_RELEASE_OPT_LEVEL=1 cargo run -q --locked --release --target-dir "$target_dir/helper" -p helper --example "$1" -- "${@:2}"
}

version() {
  sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml
}

# Makes an empty package for a target, with the name that cargo-binstall looks for and the licences. Prints its folder.
begin_package() {
  local folder
  folder=$target_dir/dist/shockscope-$1-v$(version)
  rm -rf "$folder" && mkdir -p "$folder" && helper licences "$1" >"$folder/LICENCES.txt" && echo "$folder"
}

# end_package FOLDER zip|tar.gz: puts the archive in the folder's place.
end_package() {
  local name
  name=$(basename "$1")
  rm -f "$1.$2"
  case $2 in
    zip) (cd "$1/.." && zip -q9r "$name.zip" "$name") ;;
    *) tar -C "$1/.." -czf "$1.$2" "$name" ;;
  esac
  rm -r "$1"
  echo "$1.$2: $(wc -c <"$1.$2") bytes"
}
