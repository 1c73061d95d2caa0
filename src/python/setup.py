"""Has Maven build the jar that the package carries."""

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent


def add_jar(package: Path) -> None:
    """Writes the jar and its description of itself, unless a source archive brought both."""
    if (HERE / "tenor" / "tenor.jar").exists():
        return
    project = HERE.parent.parent
    maven = shutil.which("mvn")
    if maven is None or not (project / "pom.xml").exists():
        raise SystemExit("Building tenor needs its whole repository, a JDK 17 or later, and Maven.")
    build = [maven, "-B", "-q", "-Dquick", "-Dlauncher.folder=/packages", "package"]
    subprocess.run(build, cwd=project, check=True)
    package.mkdir(parents=True, exist_ok=True)
    jar = shutil.copy(project / "target/packages/tenor-cli.jar", package / "tenor.jar")
    home = os.environ.get("JAVA_HOME")
    java = Path(home, "bin", "java") if home else "java"
    description = package / "description.json"
    description.unlink(missing_ok=True)
    subprocess.run([java, "-jar", jar, "describe", f"--print-to={description}"], check=True)


class BuildWithJar(build_py):
    def run(self) -> None:
        super().run()
        add_jar(Path(self.build_lib, "tenor"))


class SourceWithJar(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        add_jar(Path(base_dir, "tenor"))


setup(cmdclass={"build_py": BuildWithJar, "sdist": SourceWithJar})
