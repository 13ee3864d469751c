package org.ifcseal.benchmark;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.ifcseal.IfcSealException;
import org.ifcseal.internal.file.ModelFile;
import org.ifcseal.internal.model.GlobalIds;
import org.ifcseal.internal.model.Model;
import org.ifcseal.internal.step.Document;
import org.ifcseal.internal.step.Records;
import org.ifcseal.internal.step.StepWriter;
import org.ifcseal.internal.step.Value;

/** Makes a large model of copies of a small one. They share its project, and have new GlobalIds. */
final class Tiles {
  private Tiles() {}

  static void write(Path input, int copies, Path output) throws IOException {
    Document document = ModelFile.read(input, input.toString(), Document.Depth.RECORDS).readable();
    Model model = Model.of(document);
    if (model == null) {
      throw new IfcSealException(input + " is not IFC.");
    }
    Records records = model.records();
    try (Writer out = Files.newBufferedWriter(output, US_ASCII)) {
      out.write(
          "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('"
              + model.schema().label()
              + "'));\nENDSEC;\nDATA;\n");
      StringBuilder line = new StringBuilder();
      for (int copy = 0; copy < copies; copy++) {
        long offset = 1 + (long) copy * records.size();
        for (int record = 0; record < records.size(); record++) {
          if (copy == 0 || !model.isA(record, "IfcProject")) {
            List<Value> values = moved(records.attributes(record), model, offset);
            if (model.isA(record, "IfcRoot")) {
              values.set(
                  0,
                  new Value.Text(
                      GlobalIds.of(
                          UUID.nameUUIDFromBytes((copy + " " + record).getBytes(US_ASCII)))));
            }
            line.setLength(0);
            StepWriter.record(offset + record, records.keyword(record), values, line);
            out.append(line);
          }
        }
      }
      out.write("ENDSEC;\nEND-ISO-10303-21;\n");
    }
  }

  private static List<Value> moved(List<Value> values, Model model, long offset) {
    List<Value> moved = new ArrayList<>(values.size());
    for (Value value : values) {
      int target = model.records().target(value);
      if (target != Records.NONE) {
        moved.add(new Value.Reference(target + (model.isA(target, "IfcProject") ? 1 : offset)));
      } else if (value instanceof Value.Aggregate aggregate) {
        moved.add(new Value.Aggregate(moved(aggregate.items(), model, offset)));
      } else {
        moved.add(value);
      }
    }
    return moved;
  }
}
