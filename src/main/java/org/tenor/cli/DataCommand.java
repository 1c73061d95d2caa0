package org.tenor.cli;

import java.util.List;
import org.tenor.base.Option;
import org.tenor.data.PanelReader;
import org.tenor.data.Reading;

final class DataCommand implements Command {
  @Override
  public Help help() {
    return new Help(
        "data",
        "DATA",
        "Print a yield file as it was understood, as clean CSV.",
        "tenor data FRB_H15.csv --from 1990 --frequency monthly");
  }

  @Override
  public List<Option<?>> options() {
    return Command.all(PanelReader.OPTIONS, List.of(PanelReader.AS_QUOTED));
  }

  @Override
  public int run(Invocation call) {
    Reading reading = PanelReader.read(call.path(0), call.options().only(options()));
    reading.notices().forEach(call.terminal()::notice);
    reading.warnings().forEach(call.terminal()::warning);
    call.terminal().printCsv(reading.panel().toTable());
    return Main.DONE;
  }
}
