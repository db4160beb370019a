package dev.bitloom.tests.release;

import dev.bitloom.cli.Main;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Lists what the command line on the class path accepts. It runs as a source file on any release's
 * jar, so it uses nothing else.
 */
final class FlagList {
  /** Stands for any larger number of values too. */
  private static final int MANY = 3;

  private FlagList() {}

  public static void main(String[] arguments) throws ReflectiveOperationException {
    accepted()
        .forEach((flag, uses) -> System.out.print(flag + ": " + String.join(" ", uses) + "\n"));
  }

  /**
   * Returns the uses of each spelling of each command's flags and positional arguments: how many
   * values may follow, whether it may be left out or repeated, and the constants that it takes.
   */
  static SortedMap<String, Set<String>> accepted() throws ReflectiveOperationException {
    Constructor<?> main = Main.class.getDeclaredConstructors()[0];
    main.setAccessible(true);
    CommandLine line = new CommandLine(main.newInstance(new Object[main.getParameterCount()]));
    // The first release names its commands in an annotation.
    if (line.getSubcommands().isEmpty()) {
      Field commands = Main.class.getDeclaredField("COMMANDS");
      commands.setAccessible(true);
      ((List<?>) commands.get(null)).forEach(line::addSubcommand);
    }
    SortedMap<String, Set<String>> accepted = new TreeMap<>();
    Map<String, CommandLine> commands = new TreeMap<>(line.getSubcommands());
    commands.put("bitloom", line);
    commands.forEach(
        (name, command) -> {
          CommandSpec spec = command.getCommandSpec();
          for (OptionSpec option : spec.options()) {
            for (String flag : option.names()) {
              accepted.put(name + " " + flag, uses(option));
            }
          }
          for (PositionalParamSpec argument : spec.positionalParameters()) {
            accepted.put(name + " #" + argument.index().min(), uses(argument));
          }
        });
    return accepted;
  }

  private static Set<String> uses(ArgSpec spec) {
    List<String> uses = new ArrayList<>();
    IntStream.rangeClosed(spec.arity().min(), Math.min(MANY, spec.arity().max()))
        .forEach(count -> uses.add(Integer.toString(count)));
    if (!spec.required()) {
      uses.add("optional");
    }
    if (spec.isMultiValue()) {
      uses.add("repeated");
    }
    Arrays.stream(spec.auxiliaryTypes())
        .filter(Class::isEnum)
        .flatMap(type -> Arrays.stream(type.getEnumConstants()))
        .flatMap(constant -> List.of(((Enum<?>) constant).name(), constant.toString()).stream())
        .forEach(value -> uses.add("=" + value.toLowerCase(Locale.ROOT)));
    return new TreeSet<>(uses);
  }
}
