package dev.leadwise.app.cli;

import dev.leadwise.app.service.AccessControl;
import dev.leadwise.app.service.ModelRegistry;
import dev.leadwise.app.service.Service;
import dev.leadwise.app.service.ServiceLimits;
import dev.leadwise.flags.Usage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
    name = "serve",
    footer =
        "%nExample: leadwise serve --port 8080%nThe page at / tries it out, and /openapi.json describes the routes.",
    description = "Judge files, arrays and live streams over HTTP and WebSocket.",
    sortOptions = false)
public final class ServeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Default: ${DEFAULT-VALUE}. With 0, a free one.")
  private int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "Default: ${DEFAULT-VALUE}. An address that other machines can reach needs a token.")
  private String host = "127.0.0.1";

  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      description = "Holds the token that clients must send. Default: the variable LEADWISE_TOKEN.")
  private @Nullable Path tokenFile;

  @Option(
      names = "--device-token-file",
      paramLabel = "FILE",
      description =
          "Holds a second token, which may open a stream and nothing else. Default: the variable LEADWISE_DEVICE_TOKEN.")
  private @Nullable Path deviceTokenFile;

  @Option(
      names = "--model",
      paramLabel = "default|paper|FILE",
      description = "The model for requests that name none.")
  private String model = "default";

  @Option(
      names = "--models",
      paramLabel = "DIR",
      description = "Also serve each NAME.json in here, new ones included, as ?model=NAME.")
  private @Nullable Path models;

  @Option(
      names = "--max-streams",
      paramLabel = "N",
      description = "Open at once, if the load allows it. Default: ${DEFAULT-VALUE}.")
  private int streams = ServiceLimits.STREAMS;

  @Option(
      names = "--max-requests",
      paramLabel = "N",
      description = "At work or waiting. Default: ${DEFAULT-VALUE}.")
  private int requests = ServiceLimits.REQUESTS;

  @Option(
      names = "--max-upload",
      paramLabel = "MB",
      description = "A recording's size, packed or unpacked. Default: ${DEFAULT-VALUE}.")
  private int uploadMegabytes = ServiceLimits.UPLOAD_MEGABYTES;

  @Option(
      names = "--idle",
      paramLabel = "SECONDS",
      description = "How long a client may be silent. Default: ${DEFAULT-VALUE}.")
  private int idleSeconds = ServiceLimits.IDLE_SECONDS;

  @Mixin private ThreadOption threads;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Usage.require(spec, port >= 0 && port <= 65_535, "--port must be from 0 to 65535.");
    Usage.require(
        spec,
        IntStream.of(streams, requests, uploadMegabytes, idleSeconds)
            .allMatch(n -> n >= 1 && n <= 1_000_000),
        "--max-streams, --max-requests, --max-upload and --idle must be from 1 to 1000000.");
    Usage.require(spec, models == null || Files.isDirectory(models), "--models must be a folder.");
    AccessControl access = access();
    Terminal terminal = new Terminal(spec.commandLine().getErr());
    ModelRegistry registry =
        Usage.read(spec, () -> new ModelRegistry(models, model, terminal::say));
    ServiceLimits limits =
        new ServiceLimits(
            threads.count(),
            streams,
            requests,
            (long) uploadMegabytes << 20,
            Duration.ofSeconds(idleSeconds),
            ServiceLimits.shareOfHeap());
    Service service =
        new Service(
            access,
            port,
            registry,
            limits,
            Path.of(System.getProperty("java.io.tmpdir")),
            terminal::say);
    Runtime.getRuntime().addShutdownHook(new Thread(service::close));
    spec.commandLine().getOut().println(service.address());
    terminal.say("Open that address in a browser, or see /openapi.json. Ctrl-C ends this.");
    service.warmUp();
    new CountDownLatch(1).await();
    return 0;
  }

  private @Nullable String token(@Nullable Path file, String variable) {
    if (file != null) {
      return Usage.read(spec, () -> Files.readString(file)).replace("\uFEFF", "").strip();
    }
    String token = System.getenv(variable);
    return token == null || token.isEmpty() ? null : token.strip();
  }

  private AccessControl access() {
    String token = token(tokenFile, "LEADWISE_TOKEN");
    String deviceToken = token(deviceTokenFile, "LEADWISE_DEVICE_TOKEN");
    try {
      return new AccessControl(InetAddress.getByName(host), token, deviceToken);
    } catch (UnknownHostException e) {
      throw new ParameterException(
          spec.commandLine(), "--host must be an address of this machine.", e);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    }
  }
}
