package org.tenor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tenor.Dataset;
import org.tenor.Tenor;
import org.tenor.base.Option;
import org.tenor.base.Options;
import org.tenor.model.Cir;

/** Bad input gets one line and status 2. In a command, {@code @name} is a scratch file. */
class BadInputTest {
  private static final String POSTERIOR = "src/test/resources/format-1/posterior";
  private static final String SET = "mu=0.02,kappa=0.8,sigma=0.1,lambda=0,error_sd=0.001";

  @TempDir static Path scratch;

  @BeforeAll
  static void writeFiles() throws IOException {
    List<String> lines = Files.readAllLines(Cli.shortPanel(scratch.resolve("good.csv")));
    Files.write(scratch.resolve("few.csv"), lines.subList(0, 6));
    write("word.csv", String.join("\n", lines).replaceFirst("(2000-01-19,)[^,]*", "$1abc"));
    write("empty.csv", "");
    write("used/notes.txt", "mine");
    write("key.toml", "kapa = { family = 'normal', mean = 0, sd = 1 }");
    write("sd.toml", "lambda = { family = 'normal', mean = 0, sd = -1 }");
    write("family.toml", "lambda = { family = 'gauss', mean = 0, sd = 1 }");
    write("broken.toml", "command = 'sample'\ndraws = = 3");
    write("windows.toml", "command = 'fit'\ndata = \"C:\\data\\yields.csv\"");
    write("pasted.toml", "command = “fit”");
    write("bare.toml", "command = fit");
    write("nameless.toml", "draws = 3");
    write("nested.toml", "command = 'run'");
    write("typo.toml", "command = 'sample'\ndata = 'good.csv'\ndrawz = 3");
    write("value.toml", "command = 'sample'\ndata = 'good.csv'\ndraws = 'many'");
    write("dataless.toml", "command = 'fit'");
    write("number.toml", "command = 'fit'\ndata = 7");
    write("twice.toml", "command = 'fit'\ndata = 'good.csv'\n[simulate]\nperiods = 50");
    write("cut.toml", "command = 'fit'\nfrom = 2001\n[simulate]\nset = '" + SET + "'");
    write("draws.csv", "a,b\n1,2\n3,x\n");
    Cli.ok("fit", scratch.resolve("good.csv"), "--model cir --out", scratch.resolve("fit"));
  }

  private static void write(String name, String text) throws IOException {
    Files.createDirectories(scratch.resolve(name).getParent());
    Files.writeString(scratch.resolve(name), text);
  }

  private static Cli run(String line) {
    return Cli.run(
        Arrays.stream(line.split(" "))
            .map(word -> word.startsWith("@") ? scratch.resolve(word.substring(1)) : word)
            .toArray());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          smaple @good.csv                                | unknown command smaple
          help smaple                                     | unknown command smaple
          sample                                          | needs DATA
          resume @good.csv @few.csv                       | few.csv
          sample @good.csv --draw 5                       | did you mean --draws
          sample @good.csv --draws                        | --draws
          sample @good.csv --model cri                    | --model cri: expected one of
          sample @good.csv --model cir --bound 0          | --bound does not apply to --model cir
          sample @good.csv --model gaussian --augment 1   | --augment does not apply
          sample @good.csv --augment 256                  | from 0 to 255
          sample @good.csv --draws 5000000 --chains 64    | over the limit
          sample @good.csv --maturities 4y                | 4y
          sample @good.csv --from 2030                    | they run from 2000-01-05
          sample @good.csv --prior @absent.toml           | no such file or named prior
          sample @good.csv --prior @key.toml              | key.toml: unknown prior key kapa
          sample @good.csv --prior @sd.toml               | sd.toml: prior of lambda
          sample @good.csv --prior @family.toml           | family.toml: prior of lambda
          sample @good.csv --prior @broken.toml           | broken.toml: line 2
          sample @good.csv --out @good.csv                | is a file, not a folder
          fit @good.csv --out @good.csv/below             | is a file, not a folder
          fit @good.csv --method ols                      | --method ols: expected one of
          fit @good.csv --model cir --method jsz          | does not suit
          fit @good.csv --model cir --bias analytic       | does not apply to --method kalman
          fit @good.csv --daily @absent.csv               | absent.csv: no such file
          fit @good.csv --fix kapa=1 --quiet              | kapa
          fit @good.csv --model cir --exact 3m,1y --quiet | 3m, 1y
          backtest @good.csv                              | --start
          backtest @good.csv --start 2030                 | 2030
          study @absent.toml                              | absent.toml: no such file
          study @broken.toml                              | broken.toml: line 2
          study @typo.toml                                | typo.toml
          resume @fit --draws 10                          | is a fit
          diagnose @fit                                   | is a fit
          diagnose @fit @used                             | is a folder
          diagnose @draws.csv                             | draws.csv, line 3, column b
          diagnose @empty.csv                             | empty.csv: the file is empty
          diagnose @draws.csv --out @fit --force          | holds a run
          premia @fit --maturities soon                   | --maturities soon
          premia @fit --forward 5y:2y                     | --forward 5y:2y
          forecast @fit --horizons 1d                     | shorter than one step
          forecast @fit --data @absent.csv --quiet        | absent.csv: no such file
          prior --prior @key.toml                         | unknown prior key kapa
          prior --factors 9                               | --factors 9
          prior cir                                       | cir
          simulate                                        | --set must give mu, kappa
          simulate --set mu=0.02                          | no value for kappa
          simulate --set mu=abc                           | abc
          simulate --set nu=1                             | no parameter nu
          simulate --set mu=0.02,kappa=0.8,sigma=-1,lambda=0,error_sd=0.001 | sigma
          run @absent.toml                                | absent.toml: no such file
          run @empty.csv                                  | needs a line such as command
          run @broken.toml                                | broken.toml: line 2
          run @windows.toml                               | single quotes
          run @pasted.toml                                | word processor
          run @bare.toml                                  | text in quotes
          prior --prior @empty.csv                        | is empty
          run @nameless.toml                              | needs a line such as command
          run @nested.toml                                | has no command run
          run @typo.toml                                  | typo.toml: --drawz
          run @value.toml                                 | value.toml: --draws many
          run @dataless.toml                              | names no data
          run @dataless.toml @good.csv --draws 5          | --draws does not apply
          run @number.toml                                | data must be a path
          run @twice.toml                                 | either data
          run @cut.toml                                   | --from applies to a data file
          completion fish                                 | fish
          """)
  void aFaultIsNamed(String line, String words) {
    run(line).refused(words);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sample", "fit", "backtest --start 2000-09", "data"})
  void aFaultyYieldFileIsNamedWithThePlace(String command) {
    run(command + " @absent.csv").refused("absent.csv: no such file");
    run(command + " @empty.csv").refused("empty.csv", "empty");
    run(command + " @used").refused("used", "a folder");
    run(command + " @word.csv").refused("word.csv", "line 4", "abc");
    if (!command.equals("data")) {
      run(command + " @few.csv").refused("few.csv", "too few dates");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"resume", "diagnose", "premia", "forecast", "compare"})
  void whatIsNoRunIsRefusedAndNotCreated(String command) {
    run(command + " @absent").refused("absent: no such");
    run(command + " @used").refused("used", "no run");
    assertThat(scratch.resolve("absent")).doesNotExist();
    assertThat(scratch.resolve("used").toFile().list()).containsExactly("notes.txt");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sample @good.csv",
        "fit @good.csv",
        "backtest @good.csv --start 2000-09 --horizons 1m",
        "study diagnostics/brandt-he-table1.toml",
        "compare @fit",
        "diagnose " + POSTERIOR,
        "run @dataless.toml @good.csv"
      })
  void aUsedFolderIsRefusedAndKept(String command) {
    run(command + " --out @used").refused("used is not empty", "--force");
    assertThat(scratch.resolve("used").toFile().list()).containsExactly("notes.txt");
  }

  static Stream<String> commands() {
    return Command.list().stream().map(command -> command.name());
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandRefusesAnUnknownOptionAndEveryUnreadableValue(String name) {
    run(name + " --frobnicate").refused("unknown option --frobnicate for tenor " + name);
    Command command = Command.named(name).orElseThrow();
    String operand = command.operands().isEmpty() ? "" : " @good.csv";
    for (Option<?> option : command.options()) {
      if (option.label().matches("N|X") && !name.equals("run")) {
        run(name + operand + " --" + option.name() + " 1,5").refused("--" + option.name());
      }
    }
  }

  @Test
  void theLibraryRefusesSettingsThatItWouldOtherwisePassOver() {
    Path good = scratch.resolve("good.csv");
    Options typo = Options.NONE.with("frequncy", "monthly");
    assertThatThrownBy(() -> Dataset.read(good, typo, Cir.oneFactor()))
        .hasMessageContaining("--frequncy");
    assertThatThrownBy(() -> Tenor.resume(scratch.resolve("fit")).seed(1).run())
        .hasMessageContaining("--seed does not apply");
    assertThatThrownBy(() -> Tenor.simulate(Cir.oneFactor()).set(SET).into(scratch).run())
        .hasMessageContaining("is not empty");
  }

  @Test
  void aNameThatNoFileCanHaveIsRefused() {
    run("sample @good.csv --prior a\0b").refused("not a usable file name");
  }

  @Test
  void yieldsThatAModelCannotHoldAreRefusedNamingOneThatCan() throws IOException {
    String good = Files.readString(scratch.resolve("good.csv"));
    write("negative.csv", good.replaceAll("(?m)^(2000-0[1-4]-\\d\\d),[^,]*", "$1,-0.9"));
    for (String command : List.of("sample", "fit", "backtest --start 2000-09")) {
      run(command + " @negative.csv --model cir").refused("negative.csv", "below zero", "gaussian");
      run(command + " @negative.csv --model shadow --bound 0")
          .refused("negative.csv", "use --bound -0.9");
    }
  }
}
