package dev.leadwise.datasets.reference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.leadwise.recordings.Inputs;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferenceFilesTest {
  @TempDir Path folder;

  private Path file(String name, String text, String charset) throws IOException {
    return Files.writeString(
        folder.resolve(name), text.replace('/', '\n'), Charset.forName(charset));
  }

  @Test
  void addingSubjectsKeepsTheOtherRowsWhole() throws IOException {
    file("subjects.csv", "site;record;subject/front 13;a;Zoë/back 2;b;Ben", "UTF-8");
    Subjects.add(folder, new TreeMap<>(Map.of("b", "Bo", "c", "Cy")));
    assertThat(folder.resolve("subjects.csv"))
        .content(UTF_8)
        .isEqualTo("record,subject,site\na,Zoë,front 13\nb,Bo,\nc,Cy,\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "record,channel,start_s,end_s,label/Zoë,ECG 1,0.5,1200,clean|UTF-8",
        "Labels//Record;Channel;Start (s);End (s);Label/Zoë;ECG"
            + " 1;0,5;1.200,0;Clean/;;;;|windows-1252",
        "\uFEFFlabel\trecord\tchannel\tstart_s\tend_s\tnote/ CLEAN \t\"Zoë\"\tECG 1\t5e-1\t1200"
            + "\t\"two/lines\"|UTF-16LE"
      })
  void labelsAreReadInAnyDialect(String text, String charset) throws IOException {
    assertThat(Label.read(file("labels.csv", text, charset)))
        .containsExactly(new Label("Zoë", "ECG 1", 0.5, 1200, true, ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a,ECG,0,10,good|line 2: the label is \"good\"",
        "a,ECG,x,10,clean|line 2: start_s is \"x\"",
        "a,ECG,10,10,clean|not after",
        "a,ECG,0,5,10,clean|more cells",
        "a,ECG,990,1.010,clean|between thousands"
      })
  void aBadLabelIsNamedWithItsLine(String row, String cause) {
    assertThatThrownBy(
            () ->
                Label.read(
                    file("labels.csv", "record,channel,start_s,end_s,label/" + row, "UTF-8")))
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time_s/0.25/1.125/",
        "time_s/0,25/1,125",
        "Beats of a//Time (s);type/1,125;N/0,25;N/",
        ",time_s/0,0.25/1,1.125"
      })
  void beatsAreReadInAnyDialect(String text) throws IOException {
    assertThat(BeatFiles.read(file("a.beats.csv", text, "UTF-8"))).containsExactly(0.25, 1.125);
  }

  @Test
  void sideFilesAreNoRecordings() throws IOException {
    for (String name :
        List.of(
            "a.edf",
            "a.beats.csv",
            "a_acc.csv",
            "b.dat",
            "b.atr",
            "c.mat",
            "d.mat",
            "labels.csv",
            "subjects.csv",
            "._a.edf",
            "README.txt",
            "e.EDF")) {
      file(name, "", "UTF-8");
    }
    file("b.hea", "b 1 360/c.mat 16+24", "UTF-8");
    assertThat(Inputs.expand(folder))
        .extracting(p -> p.getFileName().toString())
        .containsExactly("a.edf", "b.hea", "d.mat", "e.EDF");
  }

  @Test
  void labelsAndSubjectsMayNameAFileAndAnUnknownSubjectIsAWarning() throws IOException {
    file("a.edf", "", "UTF-8");
    file("labels.csv", "record,channel,start_s,end_s,label/a.edf,ECG,0,10,clean", "UTF-8");
    file("subjects.csv", "record,subject/a.edf,Ann/b,Ben", "UTF-8");
    ReferenceSet.Member member = ReferenceSet.read(folder).members().get(0);
    assertThat(member.subject()).isEqualTo("Ann");
    assertThat(member.labels()).hasSize(1);
    assertThat(Subjects.unmatched(folder)).singleElement().asString().contains(": \"b\".");
  }

  @ParameterizedTest
  @CsvSource({"Иванов, windows-1251", "П1, windows-1251", "Νίκος, windows-1253", "田中, Shift_JIS"})
  void aNameInAnotherCodePageIsRefusedAndNotGarbled(String name, String charset)
      throws IOException {
    file("subjects.csv", "record,subject/a," + name, charset);
    assertThatThrownBy(() -> Subjects.read(folder)).hasMessageContainingAll("line 2", "UTF-8");
  }

  @Test
  void aSubjectWithNoRecordIsRefused() throws IOException {
    file("subjects.csv", "record,subject/a,Ann/,Ben", "UTF-8");
    assertThatThrownBy(() -> Subjects.read(folder))
        .hasMessageContainingAll("line 3", "record is empty");
  }
}
