# shellcheck shell=bash
# What the scripts share. Its chatter goes to standard error, and it reads no input.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

# Debian's packages, by what needs them.
# shellcheck disable=SC2034 # each script uses some
{
    build_packages=(gcc libc6-dev meson ninja-build pkgconf libxxhash-dev libutf8proc-dev
        libidn2-dev libisal-dev zlib1g-dev libzstd-dev liblzma-dev libbz2-dev libjansson-dev
        libarchive-dev libexpat1-dev)
    test_packages=(libcmocka-dev libsimde-dev python3 python3-distributed python3-cryptography openssl
        gzip zstd xz-utils bzip2 bedtools
        tabix time graphviz groff-base zsh fish)
    test_packages+=(python3-dev python3-numpy python3-pandas)
    test_packages+=(zip p7zip-full cpio lz4 lzip ncompress python3-openpyxl python3-xlsxwriter)
    wheel_packages=(python3-mesonpy python3-build python3-pip python3-venv patchelf)
    lint_packages=(clang clang-format clang-tidy flake8 shellcheck mypy libvectorscan-dev libedlib-dev)
    cross_packages=(gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user)
}

say() {
    echo "${0##*/}: $*" >&2
}

# Prints those of the packages that apt can install together, and names the others. It would refuse
# all for one that this distribution lacks.
installable() {
    local try=(apt-get -qq --simulate install --no-install-recommends) package kept=() lacking=()
    if "${try[@]}" "$@" </dev/null &>/dev/null; then
        echo "$*"
        return
    fi
    for package; do
        if "${try[@]}" "${kept[@]}" "$package" </dev/null &>/dev/null; then
            kept+=("$package")
        else
            lacking+=("$package")
        fi
    done
    say "apt has no ${lacking[*]} to install; going on without"
    echo "${kept[*]}"
}

# Installs those of the packages that are missing. Where it cannot, it names them and goes on, since
# they may be there under other names. Sets `installed` if it changed anything.
need() {
    if ! command -v apt-get >/dev/null; then
        [[ -e $root/build/trawl ]] || say "this needs your system's forms of Debian's $*"
        return
    fi
    local present package missing=() sudo=()
    present=$(dpkg-query -W -f '${db:Status-Status} ${Package}\n' "$@" 2>/dev/null || true)
    for package; do
        [[ $'\n'$present$'\n' == *$'\n'"installed $package"$'\n'* ]] || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    ((EUID == 0)) || sudo=(sudo)
    say "installing ${missing[*]}"
    local apt=("${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120)
    "${apt[@]}" update </dev/null >&2 || true
    read -ra missing <<<"$(installable "${missing[@]}")"
    ((${#missing[@]} > 0)) || return 0
    if "${apt[@]}" install -y --no-install-recommends "${missing[@]}" </dev/null >&2; then
        installed=yes
    else
        say "could not install them; as root, run: apt-get install ${missing[*]}"
    fi
}

# configure FOLDER [MESON OPTION]...: sets a build folder up, or again if there is cause to.
configure() {
    local folder=$1
    shift
    if [[ ! -e $folder/build.ninja ]]; then
        meson setup "$folder" "$root" "$@"
    elif [[ ${installed:-} || $# -gt 0 ]]; then
        meson setup --reconfigure "$folder" "$root" "$@"
    fi </dev/null >&2
}

# run_tests FOLDER [ARGUMENT FOR MESON TEST]...: ends with the line "N passed, N failed".
run_tests() {
    local log=$1/meson-logs/testlog.json status=0
    rm -f "$log"
    meson test --print-errorlogs -C "$@" </dev/null || status=$?
    [[ -e $log ]] && python3 "$root/scripts/tally.py" "$log" && return "$status"
}
