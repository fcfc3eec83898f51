package fovlight.internal.sequence;

import fovlight.internal.cli.Run;
import fovlight.internal.testing.Child;
import fovlight.internal.testing.DummyMonitors;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A real Slurm controller and node on loopback, with their own configuration and ports. */
final class OneNodeSlurm implements AutoCloseable {
  private static final String CONFIG =
      """
      ClusterName=test
      SlurmctldHost=localhost(127.0.0.1)
      SlurmctldPort=%2$s
      SlurmdPort=%3$s
      SlurmUser=%4$s
      SlurmdUser=%4$s
      AuthType=auth/none
      CredType=cred/none
      ProctrackType=proctrack/linuxproc
      TaskPlugin=task/none
      MpiDefault=none
      MailProg=/bin/true
      SelectType=select/cons_tres
      SelectTypeParameters=CR_CPU
      SchedulerParameters=batch_sched_delay=0,sched_interval=1
      SlurmdParameters=config_overrides
      CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
      ReturnToService=2
      StateSaveLocation=%1$s/state
      SlurmdSpoolDir=%1$s/spool
      SlurmctldPidFile=%1$s/slurmctld.pid
      SlurmdPidFile=%1$s/slurmd.pid
      NodeName=node NodeHostname=localhost NodeAddr=127.0.0.1 CPUs=2
      PartitionName=main Nodes=node Default=YES State=UP
      """;

  private final Path folder;
  private final Path config;
  private final List<Child> daemons = new ArrayList<>();

  OneNodeSlurm(Path folder) throws IOException {
    for (String tool : List.of("/usr/sbin/slurmctld", "/usr/sbin/slurmd", "/usr/bin/sbatch")) {
      DummyMonitors.require(Files.exists(Path.of(tool)), tool);
    }
    this.folder = folder;
    Files.createDirectories(folder.resolve("state"));
    Files.createDirectories(folder.resolve("spool"));
    config = folder.resolve("slurm.conf");
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket controller = new ServerSocket(0, 1, loopback);
        ServerSocket node = new ServerSocket(0, 1, loopback)) {
      String user = System.getProperty("user.name");
      Files.writeString(
          config, CONFIG.formatted(folder, controller.getLocalPort(), node.getLocalPort(), user));
    }
  }

  void start() throws IOException, InterruptedException {
    daemons.add(launch(new ProcessBuilder("/usr/sbin/slurmctld", "-D")));
    daemons.get(0).awaitText("Running as primary");
    daemons.add(launch(new ProcessBuilder("/usr/sbin/slurmd", "-D", "-N", "node")));
    daemons.get(1).awaitText("slurmd started");
  }

  Run run(ProcessBuilder builder) throws IOException, InterruptedException {
    try (Child child = launch(builder)) {
      return child.finish();
    }
  }

  Run run(String... command) {
    try {
      return run(new ProcessBuilder(command)).succeeded();
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  void awaitEmptyQueue() throws InterruptedException {
    daemons.get(1).await("an empty queue", () -> run("squeue", "-h").out().isBlank());
  }

  private Child launch(ProcessBuilder builder) throws IOException {
    builder.environment().keySet().removeIf(name -> name.matches("(SLURM|SBATCH)_.*"));
    builder.environment().put("SLURM_CONF", config.toString());
    return new Child(builder, folder);
  }

  @Override
  public void close() {
    daemons.forEach(Child::close);
  }
}
