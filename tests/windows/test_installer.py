"""The zip, and its installer and remover under Wine's cmd."""

import os
import subprocess
import zipfile
from pathlib import Path


def test_the_zip_installs_and_uninstalls(tmp_path, monkeypatch):
    made = subprocess.run(["scripts/package", "windows"], check=True, capture_output=True, text=True)
    zipfile.ZipFile(made.stdout.strip()).extractall(tmp_path / "Downloads (1) 写真")
    (folder,) = (tmp_path / "Downloads (1) 写真").iterdir()
    (data,) = Path(os.environ["WINEPREFIX"]).glob("drive_c/users/*/AppData/Roaming")
    profiles = [data / "GIMP" / version for version in ("3.0", "3.2")]

    monkeypatch.delenv("GIMP3_DIRECTORY")

    def run(name):
        return subprocess.run(["wine", "cmd", "/c", name, "/quiet"], cwd=folder, timeout=60).returncode

    subprocess.run(["rm", "-rf", data / "GIMP"], check=True)
    assert run("install.cmd") == 1
    for profile in profiles:
        profile.mkdir(parents=True)
    assert run("install.cmd") == 0 and (folder / "docs/install.md").exists()
    installed = {str(path.relative_to(data.parent)) for path in data.parent.rglob("selfsame*")
                 if path.is_file()}
    assert installed == {"Roaming/GIMP/3.2/plug-ins/selfsame/selfsame.exe",
                         "Roaming/GIMP/3.2/plug-ins/selfsame/locale/de/LC_MESSAGES/selfsame.mo",
                         "Roaming/GIMP/3.2/plug-ins/selfsame/locale/fr/LC_MESSAGES/selfsame.mo",
                         "Local/gegl-0.4/plug-ins/selfsame-denoise.dll"}
    assert run("uninstall.cmd") == 0 and not list(data.parent.rglob("selfsame*"))
