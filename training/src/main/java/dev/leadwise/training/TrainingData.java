package dev.leadwise.training;

import dev.leadwise.datasets.reference.ReferenceSet;
import dev.leadwise.inference.internal.pipeline.Settings;
import dev.leadwise.training.scenes.HeartPool;
import dev.leadwise.training.scenes.LabelledStretches;
import dev.leadwise.training.scenes.NoiseSource;
import dev.leadwise.training.scenes.RecordedHearts;
import dev.leadwise.training.scenes.SceneMaker;
import dev.leadwise.training.stages.StageStore;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What a training learns from.
 *
 * @param members those of all sets that have a reference
 * @param noise recordings of noise alone, for the simulated scenes
 * @param key changes with any sample, reference, subject or setting for reading them
 */
record TrainingData(
    List<ReferenceSet> sets,
    List<ReferenceSet.Member> members,
    List<Path> noise,
    List<Provenance.Source> sources,
    String key) {

  /** Opens every file, so that a broken one is found before the long work starts. */
  static TrainingData read(List<ReferenceSet> sets, List<Path> noise, Settings settings)
      throws IOException {
    List<ReferenceSet.Member> members = new ArrayList<>();
    List<Provenance.Source> sources = new ArrayList<>();
    for (ReferenceSet set : sets) {
      members.addAll(set.known());
      sources.add(Provenance.source(set.name(), set.known(), settings.reading()));
    }
    List<ReferenceSet.Member> ofNoise = new ArrayList<>();
    for (Path file : noise) {
      ofNoise.addAll(ReferenceSet.around(file).members());
    }
    if (!noise.isEmpty()) {
      sources.add(Provenance.source("noise", ofNoise, settings.reading()));
    }
    String key =
        StageStore.hash(
            Arrays.asList(
                sources,
                settings.roles(),
                settings.reading().rateHz(),
                String.valueOf(settings.reading().zone())));
    return new TrainingData(sets, members, noise, sources, key);
  }

  /** Without {@code withHearts}, every heart of a scene is synthetic. */
  SceneMaker scenes(boolean withHearts, Settings settings) throws IOException {
    return new SceneMaker(
        new HeartPool(withHearts ? RecordedHearts.of(sets, settings) : List.of()),
        withHearts ? LabelledStretches.of(members, settings) : LabelledStretches.NONE,
        NoiseSource.recorded(noise));
  }
}
