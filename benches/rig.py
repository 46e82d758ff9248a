"""A scratch folder, the servers that the benchmarks need, and the measuring itself."""

import contextlib
import json
import os
import shlex
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path
from statistics import median
from subprocess import DEVNULL, PIPE

ROOT = Path(__file__).resolve().parent.parent

# The commands take turns this often, so that a slow spell of the machine hits them all.
ROUNDS = 3


def row(work, ours, peer="", theirs=None, unit="s"):
    def figure(value):
        if unit != "s":
            return f"{value:.1f} {unit}"
        if value < 0.0002:
            return f"{value * 1000:.3f} ms"
        return f"{value:.2f} s" if value >= 0.3 else f"{value * 1000:.{2 if value < 0.01 else 0}f} ms"

    rest = f"{figure(theirs)} | {theirs / ours:.2f}" if theirs else "|"
    print(f"| {work} | {figure(ours)} | {peer} | {rest} |", flush=True)


def peak_of(pid):
    """The most memory that a living process has had resident, in MiB."""
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith("VmHWM")) / 1024


def share_of(pid):
    """A process's memory in MiB, with each shared page divided among the processes that use it."""
    lines = Path(f"/proc/{pid}/smaps_rollup").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith("Pss:")) / 1024


def family_of(pid):
    """Every descendant of a process."""
    tasks = Path(f"/proc/{pid}/task").iterdir()
    children = [int(child) for task in tasks for child in (task / "children").read_text().split()]
    return children + [descendant for child in children for descendant in family_of(child)]


def seconds_of(pid):
    """The processor time of a process's living threads."""
    return sum(int((task / "schedstat").read_text().split()[0]) for task in Path(f"/proc/{pid}/task").iterdir()) / 1e9


def switches_of(pid):
    """How often the threads of a process have gone to sleep."""
    lines = (line for task in Path(f"/proc/{pid}/task").iterdir() for line in (task / "status").read_text().splitlines())
    return sum(int(line.split()[1]) for line in lines if "ctxt_switches" in line)


class Rig(contextlib.ExitStack):
    def __init__(self, gx):
        super().__init__()
        self.folder = Path(self.enter_context(tempfile.TemporaryDirectory()))
        self.env = {"PATH": f"{self.folder}/bin:{os.environ['PATH']}", "HOME": str(self.folder), "LANG": "C.UTF-8"}
        self.run(f"install -D {gx} bin/gx")

    def start(self, command, stdout=DEVNULL):
        process = subprocess.Popen(
            shlex.split(command), cwd=self.folder, env=self.env, stdin=DEVNULL, stdout=stdout, stderr=DEVNULL, text=True
        )
        self.callback(process.wait)
        self.callback(process.terminate)
        return process

    def run(self, command, status=0):
        done = subprocess.run(shlex.split(command), cwd=self.folder, env=self.env, capture_output=True, text=True)
        assert done.returncode == status, f"{command}: {done.stderr}"
        return done.stdout

    def race(self, *commands, runs=None, rounds=ROUNDS, prepare=None):
        """Each command's median time, from hyperfine."""
        options = ["--runs", str(runs)] if runs else ["--warmup", "5", "--max-runs", "500"]
        options += ["--prepare", prepare] if prepare else []
        times = [[] for _ in commands]
        for _ in range(rounds):
            self.run(shlex.join(["hyperfine", "-N", "--export-json", "times.json", *options, *commands]))
            for own, result in zip(times, json.loads((self.folder / "times.json").read_text())["results"]):
                own += result["times"]
        return [median(own) for own in times]

    def peak(self, command):
        self.run(f"time -f %M -o peak {command}")
        return int((self.folder / "peak").read_text()) / 1024

    def agent(self):
        """Starts the agent that `--agent pc` reaches."""
        agent = self.start("gx agent serve --listen 0", PIPE)
        agent.stdout.readline()
        (self.folder / "pc").write_text(self.run("gx agent pair bench --allow all"))
        return agent

    def ssh(self, by_way_of=lambda port: port):
        """Starts sshd and a ControlMaster, and gives the options with which `server` uses them."""
        here = self.folder
        self.run("mkdir -p /run/sshd")
        self.run("ssh-keygen -q -t ed25519 -N '' -f key")
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
        (here / "sshd_config").write_text(
            f"ListenAddress 127.0.0.1:{port}\nHostKey {here}/key\nPidFile none\n"
            f"AuthorizedKeysFile {here}/key.pub {here}/.ssh/authorized_keys\n"
            f"StrictModes no\nUsePAM yes\nSubsystem sftp internal-sftp\nSetEnv HOME={here} PATH={self.env['PATH']}\n"
        )
        (here / "known").write_text("server " + (here / "key.pub").read_text())
        (here / "ssh_config").write_text(
            f"HostName 127.0.0.1\nPort {by_way_of(port)}\nHostKeyAlias server\nIdentityFile {here}/key\nBatchMode yes\n"
            f"UserKnownHostsFile {here}/known\nControlPath {here}/control\n"
        )
        self.sshd = self.start(f"/usr/sbin/sshd -D -f {here}/sshd_config")
        while subprocess.run(["ssh-keyscan", "-p", str(port), "127.0.0.1"], capture_output=True).returncode:
            time.sleep(0.05)
        master = self.start("ssh -F ssh_config -M -N server")
        while not (here / "control").exists():
            assert master.poll() is None, "ssh could not log in"
            time.sleep(0.05)
        return "-F ssh_config"

    def install(self, name):
        """Installs a PC with folders of its own against the sshd of `ssh`, and gives its agent's process id."""
        gx = f"env GX_CONFIG_DIR={self.folder}/{name}.config GX_STATE_DIR={self.folder}/{name}.state gx"
        self.callback(self.run, f"{gx} agent stop")
        ssh = f"ssh -F {self.folder}/ssh_config"
        status = self.run(f"{gx} agent install --json --listen 0 --connect server --name {name} --allow all --ssh '{ssh}'")
        [agent] = json.loads(status)["agents"]
        assert agent["links"][0]["confined"]
        return agent["pid"]

    def helpers(self):
        """The processes that hold links on the server."""
        return [pid for pid in family_of(self.sshd.pid) if Path(f"/proc/{pid}/comm").read_text() == "gx\n"]

    def desktop(self):
        """Starts an X server and a window manager, and gives the lines of its events."""
        self.env["DISPLAY"] = ":" + self.start("Xvfb -displayfd 1 -screen 0 1280x800x24 -noreset", PIPE).stdout.readline().strip()
        self.env.update(NO_AT_BRIDGE="1", DBUS_SESSION_BUS_ADDRESS="disabled:")
        self.start("openbox --startup 'echo ready'", PIPE).stdout.readline()
        events = self.start("stdbuf -oL xev -root -event substructure", PIPE).stdout
        time.sleep(1)
        return events

    def fonts(self, copies):
        """A fontconfig file for DejaVu and so many copies of it, and how many fonts that makes."""
        folder = self.folder / f"fonts{copies}"
        shutil.copytree("/usr/share/fonts/truetype/dejavu", folder)
        for copy in range(copies):
            shutil.copy(folder / "DejaVuSerif.ttf", folder / f"{copy}.ttf")
        config = folder.with_suffix(".conf")
        config.write_text(f"<fontconfig><dir>{folder}</dir><cachedir>{folder}.cache</cachedir></fontconfig>")
        return str(config), len(list(folder.iterdir()))

    def window_owner(self):
        return self.run("xdotool search --onlyvisible --name Posting getwindowpid").strip()
