package dev.leadwise.recordings.roles;

import static org.assertj.core.api.Assertions.assertThat;

import dev.leadwise.recordings.recording.Channel;
import dev.leadwise.recordings.recording.InputException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RolesTest {
  private static Roles roles(String labels, RoleChoice choice) throws InputException {
    return Roles.of(
        Arrays.stream(labels.split(";", -1)).map(label -> new Channel(label, "", 250)).toList(),
        choice);
  }

  @ParameterizedTest
  @CsvSource({
    "ECG1;ekg;ECG Channel 2;rawEcg;Elektrokardiogramm;ЭКГ, ECG",
    "I;ii;aVR;V1;V6;MLII;MCL1;Lead II;Ableitung I;Dérivation 2;DI;DII;V;vx, ECG",
    "Shimmer_B64E_ECG_LL-RA_24BIT_CAL;Shimmer_B64E_ECG_Vx-RL_24BIT_CAL, ECG",
    "ACC_X;accY;Beschleunigung Z, ACC",
    "Accélération X;ay;Shimmer_Accel_LN_Z_CAL, ACC",
    "Resp;ABP;PLETH;SpO2;Status;ECG_EMG_Status1_CAL;ECG_RESP_24BIT_CAL;HR;Gyro X;sample number,"
        + " OTHER"
  })
  void labelsGiveRoles(String labels, Role role) throws InputException {
    assertThat(roles(labels, RoleChoice.FROM_LABELS).byChannel()).containsOnly(role);
  }

  @Test
  void aSleepRecordingGivesOnlyItsEcg() throws InputException {
    assertThat(
            roles(
                    "EEG C3-A2;EOG left;EMG;Chin;Leg EMG;Thorax;Airflow;X1;ECG",
                    RoleChoice.FROM_LABELS)
                .byChannel())
        .containsOnlyOnce(Role.ECG)
        .containsOnly(Role.ECG, Role.OTHER)
        .endsWith(Role.ECG);
    assertThat(roles("ECG;EMG chin;EMG tibialis;EMG", RoleChoice.FROM_LABELS).byChannel())
        .containsExactly(Role.ECG, Role.OTHER, Role.OTHER, Role.EMG);
    assertThat(roles("Fp1;Cz;X1", RoleChoice.FROM_LABELS).byChannel()).containsOnly(Role.OTHER);
  }

  @Test
  void unnamedChannelsAreTakenAsEcgWithAWarning() throws InputException {
    Roles roles = roles("ch1;x;y;z;temp", RoleChoice.FROM_LABELS);
    assertThat(roles.byChannel())
        .containsExactly(Role.ECG, Role.ACC, Role.ACC, Role.ACC, Role.OTHER);
    assertThat(roles.warnings()).singleElement().asString().contains("ch1", "Name others with ecg");
  }

  @Test
  void flagsOverrideLabels() throws InputException {
    assertThat(
            roles(
                    "ECG1;ECG2;EMG;Resp",
                    new RoleChoice(List.of("resp", "EMG"), List.of("ECG2"), null, null))
                .byChannel())
        .containsExactly(Role.OTHER, Role.EMG, Role.ECG, Role.ECG);
  }

  @ParameterizedTest
  @CsvSource({
    "uV, 1",
    "µV, 1",
    "μV, 1",
    "ÂµV, 1",
    "UV, 1",
    "microvolts, 1",
    "Mikrovolt, 1",
    "mv, 1000",
    "[mV], 1000",
    "Volt, 1e6",
    "mmHg, NaN"
  })
  void voltagesHaveManySpellings(String unit, double microvolts) {
    assertThat(Double.valueOf(Units.microvolts(unit))).isEqualTo(Double.valueOf(microvolts));
  }

  @Test
  void theAdviceForNoEcgIsOneThatCanHelp() {
    Channel slow = new Channel("ECG", "", 50);
    Channel other = new Channel("EEG", "", 250);

    assertThat(Roles.noEcg(List.of(slow, other), RoleChoice.FROM_LABELS))
        .hasMessageContaining("ECG (50 Hz)")
        .hasMessageContaining("higher rate")
        .hasMessageNotContaining("Name the ECG");
    assertThat(Roles.noEcg(List.of(other), RoleChoice.FROM_LABELS))
        .hasMessageContaining("Name the ECG");
  }
}
