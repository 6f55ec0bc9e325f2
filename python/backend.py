"""Builds the package around the Go binary, with nothing but Python and Go.

pip calls the hooks. Run as a script, it writes a wheel for each system:

    python3 python/backend.py

With --config-settings binary=installed, pip needs no Go: the package then runs the hypercut on the PATH.
"""

import argparse
import base64
import email
import hashlib
import io
import os
import re
import shutil
import subprocess
import tarfile
import tempfile
import tomllib
import zipfile
from collections.abc import Mapping
from pathlib import Path

HERE = Path(__file__).resolve().parent
# A source archive holds the Go module, and a clone holds this folder.
MODULE = HERE / "go" if (HERE / "go").is_dir() else HERE.parent
PROJECT = tomllib.loads((HERE / "pyproject.toml").read_text(encoding="utf-8"))["project"]
# The release that a commit without a tag leads to.
NEXT_RELEASE = "0.3.0"
VERSION_VARIABLE = "github.com/hypercut/hypercut/internal/cli.version"


def git(*arguments: str) -> str:
    """Returns nothing outside a clone of this project."""
    if not (MODULE / ".git").exists() or shutil.which("git") is None:
        return ""
    return subprocess.run(["git", "-C", str(MODULE), *arguments], capture_output=True, text=True).stdout.strip()


def find_version() -> str:
    """Gives the one version of the package and its command. It tells commits apart, as merge needs."""
    if (HERE / "PKG-INFO").exists():
        return email.message_from_bytes((HERE / "PKG-INFO").read_bytes())["Version"] or NEXT_RELEASE
    changed = ".dirty" if git("status", "--porcelain", "--untracked-files=no") else ""
    tags = re.findall(r"(?m)^v(\d+\.\d+\.\d+)$", git("tag", "--points-at", "HEAD"))
    if tags and not changed:
        return str(tags[-1])
    time, _, commit = git("log", "-1", "--format=%ct %H").partition(" ")
    return f"{NEXT_RELEASE}.dev{time}+g{commit[:12]}{changed}" if commit else f"{NEXT_RELEASE}.dev0"


VERSION = find_version()
STEM = f"{PROJECT['name']}-{VERSION}"

# The binary is static, so it needs no C library.
PLATFORMS = {
    "linux/amd64": "manylinux2014_x86_64.manylinux_2_17_x86_64.musllinux_1_1_x86_64",
    "linux/arm64": "manylinux2014_aarch64.manylinux_2_17_aarch64.musllinux_1_1_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
    "windows/arm64": "win_arm64",
}


def go(*arguments: str, **environment: str) -> str:
    program = shutil.which("go")
    if program is None:
        raise SystemExit(
            "building hypercut from source needs Go on the PATH; a wheel does not, nor does"
            " pip install --config-settings binary=installed, which uses a hypercut that you have"
        )
    command = [program, "-C", str(MODULE), *arguments]
    return subprocess.run(command, env=os.environ | environment, stdout=subprocess.PIPE, text=True, check=True).stdout


def metadata() -> bytes:
    return (
        f"Metadata-Version: 2.2\nName: {PROJECT['name']}\nVersion: {VERSION}\n"
        f"Summary: {PROJECT['description']}\nLicense: {PROJECT['license']['text']}\n"
        f"Requires-Python: {PROJECT['requires-python']}\n"
    ).encode()


def package_files() -> dict[str, bytes]:
    paths = [*sorted(HERE.glob("hypercut/*.py")), HERE / "hypercut/py.typed"]
    return {path.relative_to(HERE).as_posix(): path.read_bytes() for path in paths}


def compile_binary(target: str) -> dict[str, bytes]:
    system, processor = target.split("/")
    name = "hypercut.exe" if system == "windows" else "hypercut"
    with tempfile.TemporaryDirectory() as scratch:
        binary = Path(scratch, name)
        flags = ["-trimpath", f"-ldflags=-s -w -X {VERSION_VARIABLE}={VERSION}", "-o", str(binary)]
        go("build", *flags, "./cmd/hypercut", GOOS=system, GOARCH=processor, CGO_ENABLED="0")
        return {f"hypercut/bin/{name}": binary.read_bytes()}


def write_wheel(folder: str, platforms: str, files: dict[str, bytes], with_command: bool = True) -> str:
    info = f"{STEM}.dist-info"
    tags = "".join(f"Tag: py3-none-{platform}\n" for platform in platforms.split("."))
    scripts = "".join(f"{name} = {entry}\n" for name, entry in PROJECT["scripts"].items() if with_command)
    files = files | {
        f"{info}/METADATA": metadata(),
        f"{info}/WHEEL": f"Wheel-Version: 1.0\nGenerator: hypercut\nRoot-Is-Purelib: false\n{tags}".encode(),
        f"{info}/entry_points.txt": f"[console_scripts]\n{scripts}".encode(),
        f"{info}/LICENSE": (MODULE / "LICENSE").read_bytes(),
    }
    record = ""
    for path, content in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
        record += f"{path},sha256={digest},{len(content)}\n"
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    name = f"{STEM}-py3-none-{platforms}.whl"
    os.makedirs(folder, exist_ok=True)
    with zipfile.ZipFile(Path(folder, name), "w") as wheel:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)  # with a fixed date, so that builds repeat
            entry.external_attr = (0o100755 if "/bin/" in path else 0o100644) << 16
            wheel.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return name


def build_for(target: str, folder: str) -> str:
    # On a system without a tag of its own, the wheel is only for the pip that asked for it.
    return write_wheel(folder, PLATFORMS.get(target, "any"), package_files() | compile_binary(target))


def host() -> str:
    return "/".join(go("env", "GOHOSTOS", "GOHOSTARCH").split())


def build_wheel(
    wheel_directory: str, config_settings: Mapping[str, str] | None = None, metadata_directory: str | None = None
) -> str:
    if (config_settings or {}).get("binary") == "installed":
        return write_wheel(wheel_directory, "any", package_files(), with_command=False)  # which would hide that one
    return build_for(host(), wheel_directory)


def build_editable(
    wheel_directory: str, config_settings: Mapping[str, str] | None = None, metadata_directory: str | None = None
) -> str:
    for path, content in compile_binary(host()).items():
        (HERE / path).parent.mkdir(exist_ok=True)
        (HERE / path).write_bytes(content)
        (HERE / path).chmod(0o755)
    return write_wheel(wheel_directory, "any", {"hypercut.pth": os.fsencode(HERE) + b"\n"})


def build_sdist(sdist_directory: str, config_settings: Mapping[str, str] | None = None) -> str:
    each = "".join(
        "{{range .%s}}{{$.Dir}}/{{.}}\n{{end}}" % kind for kind in ("GoFiles", "IgnoredGoFiles", "EmbedFiles")
    )
    listed = go("list", "-deps", "-f", "{{if and .Module .Module.Main}}" + each + "{{end}}", "./cmd/hypercut")
    sources = [Path(line).resolve() for line in listed.splitlines() if line]
    sources += [MODULE / name for name in ("go.mod", "go.sum", "LICENSE")]
    files = package_files() | {"PKG-INFO": metadata()}
    files |= {name: (HERE / name).read_bytes() for name in ("pyproject.toml", "backend.py")}
    files |= {f"go/{path.relative_to(MODULE).as_posix()}": path.read_bytes() for path in sources}

    name = f"{STEM}.tar.gz"
    os.makedirs(sdist_directory, exist_ok=True)
    with tarfile.open(Path(sdist_directory, name), "w:gz") as archive:
        for path, content in files.items():
            entry = tarfile.TarInfo(f"{STEM}/{path}")
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return name


def main() -> None:
    parser = argparse.ArgumentParser(description="Writes a wheel for each system, and a source archive.")
    parser.add_argument("--folder", default="dist")
    parser.add_argument("--only", nargs="+", choices=PLATFORMS, default=list(PLATFORMS))
    arguments = parser.parse_args()
    for target in arguments.only:
        print(Path(arguments.folder, build_for(target, arguments.folder)), flush=True)
    print(Path(arguments.folder, build_sdist(arguments.folder)))


if __name__ == "__main__":
    main()
