package org.ifcseal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.text.RemediableException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;

class HintsTest {
  private static Stream<String> wordsOf(CommandLine command) {
    return Stream.of(
            Stream.of(command.getCommandSpec().qualifiedName()),
            command.getCommandSpec().optionsMap().keySet().stream(),
            command.getSubcommands().values().stream().flatMap(HintsTest::wordsOf))
        .flatMap(words -> words);
  }

  @ParameterizedTest
  @EnumSource
  void aHintFollowsTheLibrarysMessageAndNamesWhatTheCommandHas(RemediableException.Remedy remedy) {
    String message =
        Hints.message(
            new IfcSealException("It failed.", new RemediableException("Inner.", remedy, "a.ifc")));
    assertThat(message).startsWith("It failed. ");
    assertThat(
            Pattern.compile("--[a-z-]+|ifcseal( [a-z]+)+")
                .matcher(message)
                .results()
                .map(MatchResult::group))
        .isNotEmpty()
        .isSubsetOf(wordsOf(Main.commandFor()).toList());
  }
}
