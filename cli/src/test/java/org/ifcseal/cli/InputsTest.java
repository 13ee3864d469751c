package org.ifcseal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ifcseal.cli.InProcess.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ifcseal.testing.Needs;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No input is taken for something else in silence. */
class InputsTest {
  private static final Path INPUTS = Needs.checkout().resolve("cli/src/test/resources/inputs");
  private static final Path WALLS = INPUTS.resolve("two-walls.ifc");
  private static final Path STRAY = INPUTS.resolve("ids-one-stray-byte");

  @TempDir Path folder;

  private static void assertRefused(InProcess run, String... words) {
    assertThat(run.err()).contains(words).hasLineCount(1);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
  }

  private Path save(String name, String text, String encoding) throws IOException {
    return Files.write(folder.resolve(name), text.getBytes(encoding));
  }

  private static InProcess check(Path ids) {
    return run(new IdsCommand(), STRAY.resolve("model.ifc"), ids);
  }

  @Test
  void aQueryIsRefusedAndTheFilterThatItSuggestsWorks() {
    assertRefused(
        run(new SelectCommand(), WALLS, "IfcWall, query:\"material.Name\"!=\"Concrete\""),
        "character 10",
        "material=");
    assertThat(run(new SelectCommand(), WALLS, "IfcWall, material!=Concrete").out())
        .contains("W2")
        .hasLineCount(1);
  }

  @Test
  void aStrayByteInAnIdsIsNamedByItsLine() {
    assertThat(check(STRAY.resolve("clean.ids")).exit()).isEqualTo(1);
    assertRefused(check(STRAY.resolve("stray.ids")), "stray.ids, line 3", "not valid UTF-8");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, UTF-8,",
    "x-UTF-16LE-BOM, UTF-8,",
    "UTF-16BE, UTF-16,",
    "windows-1252, ISO-8859-1,",
    "IBM850, IBM850,",
    "windows-1252, UTF-8, a guess",
    "UTF-8, windows-1252, looks like UTF-8"
  })
  void anIdsGivesTheCleanResultWithAWordOnEachGuess(
      String saved, String declared, @Nullable String word) throws IOException {
    Path clean = STRAY.resolve("clean.ids");
    Path ids = save("rules.ids", Files.readString(clean).replace("UTF-8", declared), saved);
    InProcess run = check(ids);
    assertThat(run.out()).isEqualTo(check(clean).out());
    assertThat(run.err()).matches(word == null ? "" : "(?s).*" + word + ".*");
    assertThat(run(new SelectCommand(), STRAY.resolve("model.ifc"), "@\"" + ids + "\"").err())
        .contains(run.err());
  }

  @Test
  void anIdsFromBeforeTheStandardIsNamedAsSuch() throws IOException {
    Path old = INPUTS.resolve("before-1.0.ids");
    assertRefused(check(old), "line 5", "before version 1.0");
    String onlyName = Files.readString(old).replaceAll(" (m..Occurs|datatype)=\"\\w+\"", "");
    assertRefused(check(save("old.ids", onlyName, "UTF-8")), "line 7", "before version 1.0");
  }

  @Test
  void aCyrillicTableNeedsItsEncoding() throws IOException {
    Path tables = INPUTS.resolve("idf-cp1251");
    assertRefused(
        run(new IdfCommand(), "build", tables, "-o", folder),
        "dictionary.csv, line 2",
        "--encoding");
    assertThat(folder).isEmptyDirectory();
    assertRefused(run(new IdfCommand(), "check", tables, "--encoding", "Russian"), "not 'Russian'");
    run(new IdfCommand(), "build", tables, "-o", folder, "--encoding", "windows-1251");
    assertThat(Files.readString(folder.resolve("target.ids"))).contains("\"Бетон\"", "\"Кирпич\"");
  }

  @Test
  void theCodeOfAnAllowedValueIsRequired() throws IOException {
    run(new IdfCommand(), "build", INPUTS.resolve("bsdd-allowed-values"), "-o", folder);
    assertThat(Files.readString(folder.resolve("target.ids")))
        .contains("REI60")
        .doesNotContain("60 minutes");
  }

  @Test
  void eachCommandSaysThatItGuessesAModelsEncodingAndCanBeTold() throws IOException {
    String text = Files.readString(WALLS).replace("'W1'", "'Стена'");
    Path raw = save("raw.ifc", text, "windows-1251");
    Path unicode = save("unicode.ifc", text, "UTF-8");
    Path one = folder.resolve("one.json");
    Path two = folder.resolve("two.json");
    Path out = folder.resolve("out");
    String told = "--encoding=windows-1251";
    assertThat(run(new DiffCommand(), raw, unicode, told).exit()).isZero();
    assertThat(run(new SelectCommand(), raw, "Name=Стена", told).out()).contains("Стена");
    run(new DiffCommand(), unicode, WALLS, "-o", one);
    run(new DiffCommand(), unicode, unicode, "-o", two);
    assertThat(run(new ApplyCommand(), raw, one, "-o", out, told).exit()).isZero();
    assertThat(run(new MergeCommand(), raw, one, two, "-o", out, told).exit()).isZero();
    assertThat(run(new IdsCommand(), raw, STRAY.resolve("clean.ids"), told).err()).isEmpty();
    assertThat(
            List.of(
                run(new DiffCommand(), unicode, raw),
                run(new SelectCommand(), raw, "IfcWall"),
                run(new ApplyCommand(), raw, one, "-o", out),
                run(new MergeCommand(), raw, one, two, "-o", out),
                run(new IdsCommand(), raw, STRAY.resolve("clean.ids"))))
        .allSatisfy(run -> assertThat(run.err()).contains("raw.ifc", "a guess", "--encoding"));
  }

  @Test
  void aChangeRecordThatAnEditorSavedAgainStillApplies() throws IOException {
    Path later = save("later.ifc", Files.readString(WALLS).replace("'W1'", "'Außen'"), "UTF-8");
    Path record = folder.resolve("record.json");
    run(new DiffCommand(), WALLS, later, "-o", record);
    Path saved = save("saved.json", Files.readString(record), "windows-1252");
    InProcess run = run(new ApplyCommand(), WALLS, saved, "-o", folder.resolve("out.ifc"));
    assertThat(run.err()).contains("saved.json", "a guess");
    assertThat(run.exit()).isZero();
  }

  @Test
  void aPasswordThatCannotBeDecodedIsNotQuoted() throws IOException {
    Path file = save("secret.txt", "horse пароль", "windows-1251");
    assertThatThrownBy(() -> PasswordOptions.read(null, file, ""))
        .hasMessageContaining("IFCSEAL_PASSWORD_ENCODING")
        .hasMessageNotContaining("horse");
  }
}
