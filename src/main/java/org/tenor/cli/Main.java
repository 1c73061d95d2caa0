package org.tenor.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.tenor.base.InputException;
import org.tenor.base.NotConvergedException;
import org.tenor.base.Text;
import org.tenor.base.Version;
import org.tenor.run.StoredRun;

/** The {@code tenor} command. */
public final class Main {
  static final int DONE = 0;
  static final int FAILED = 1;
  static final int BAD_INPUT = 2;
  static final int NOT_CONVERGED = 3;

  private static final int SECONDS_TO_SAVE = 20;

  private Main() {}

  /** Runs a command and exits. Ctrl-C interrupts it, and waits for its checkpoints. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    // The workbook libraries would say that they have nowhere to log.
    System.setProperty("log4j2.statusLoggerLevel", "OFF");
    System.setProperty("log4j2.simplelogLevel", "OFF");
    System.setProperty("slf4j.internal.verbosity", "ERROR");
    PrintStream err =
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
    OutputStream out = new FileOutputStream(FileDescriptor.out);
    Terminal terminal = new Terminal(out, err, Boolean.getBoolean("tenor.terminal"));
    Thread worker = Thread.currentThread();
    CountDownLatch ended = new CountDownLatch(1);
    Runtime.getRuntime()
        .addShutdownHook(new Thread(() -> interruptAndWait(worker, ended, terminal)));
    int status;
    try {
      status = run(List.of(arguments), terminal);
    } finally {
      ended.countDown();
    }
    System.exit(status);
  }

  /** Runs a command in this process, and returns its exit status. */
  public static int run(List<String> arguments, OutputStream out, PrintStream err) {
    return run(arguments, new Terminal(out, err, false));
  }

  private static int run(List<String> arguments, Terminal terminal) {
    int status = attempt(arguments, terminal);
    terminal.exit(status);
    return status;
  }

  private static int attempt(List<String> arguments, Terminal terminal) {
    try {
      return dispatch(arguments, terminal);
    } catch (InputException e) {
      terminal.fail(String.valueOf(e.getMessage()));
      return BAD_INPUT;
    } catch (NotConvergedException e) {
      terminal.fail(String.valueOf(e.getMessage()));
      return NOT_CONVERGED;
    } catch (InvalidPathException e) {
      terminal.fail(e.getInput() + ": not a usable file name; accents need a UTF-8 locale");
      return BAD_INPUT;
    } catch (UncheckedIOException e) {
      if (!String.valueOf(e.getMessage()).endsWith("Broken pipe")) {
        terminal.fail(e.getMessage() + "." + howToGoOn(terminal));
      }
    } catch (CancellationException e) {
      terminal.fail("stopped." + howToGoOn(terminal));
    } catch (OutOfMemoryError e) {
      terminal.fail("out of memory. Give Java more, as in JAVA_OPTS=-Xmx4g." + howToGoOn(terminal));
    } catch (RuntimeException e) {
      StackTraceElement[] trace = e.getStackTrace();
      terminal.fail("internal error: " + e + (trace.length > 0 ? " at " + trace[0] : ""));
      if (Boolean.getBoolean("tenor.trace")) {
        throw e;
      }
    }
    return FAILED;
  }

  private static int dispatch(List<String> arguments, Terminal terminal) {
    String first = arguments.isEmpty() ? "" : arguments.get(0);
    if (first.equals("--version") || first.equals("-V")) {
      terminal.println("tenor " + Version.current());
      return DONE;
    }
    if (first.equals("help") && arguments.size() > 1) {
      return dispatch(List.of(arguments.get(1), "--help"), terminal);
    }
    if (List.of("", "help", "--help", "-h").contains(first)) {
      terminal.println(overview());
      return first.isEmpty() ? BAD_INPUT : DONE;
    }
    Command command =
        Command.named(first)
            .orElseThrow(() -> new InputException("unknown command %s; see tenor --help", first));
    Optional<Invocation> call =
        new Syntax(command).parse(arguments.subList(1, arguments.size()), terminal);
    return call.isEmpty() ? DONE : command.run(call.get());
  }

  private static String overview() {
    StringBuilder text =
        new StringBuilder("Usage: tenor COMMAND [OPTIONS]\n")
            .append("Bayesian and classical estimation of yield-curve models.\n\n");
    for (Command command : Command.list()) {
      String name = command.name();
      text.append("  ").append(name).append(" ".repeat(12 - name.length()));
      text.append(command.summary()).append('\n');
    }
    return text.append("\nStart with: tenor brief yields.csv, or tenor sample yields.csv\n")
        .append("tenor COMMAND --help gives a command's options and an example.")
        .toString();
  }

  private static String howToGoOn(Terminal terminal) {
    return terminal
        .folder()
        .filter(StoredRun::isUnfinished)
        .map(folder -> " Continue with: tenor resume " + Text.shellWord(folder))
        .orElse("");
  }

  /** Work with nothing to save, such as reading a silent pipe, is not waited for. */
  private static void interruptAndWait(Thread worker, CountDownLatch ended, Terminal terminal) {
    worker.interrupt();
    try {
      if (!ended.await(1, TimeUnit.SECONDS)
          && !howToGoOn(terminal).isEmpty()
          && !ended.await(SECONDS_TO_SAVE, TimeUnit.SECONDS)) {
        terminal.fail("stopped without a last checkpoint." + howToGoOn(terminal));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
