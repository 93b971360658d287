package dev.leadwise.recordings;

import dev.leadwise.recordings.recording.InputException;
import java.util.regex.Pattern;

/** The formats that are recognised but not read, each with advice on converting it. */
enum UnreadFormat {
  ACQKNOWLEDGE(
      "acq",
      "",
      "This is a file of Biopac's AcqKnowledge. There, choose File, Save As, and then MATLAB, EDF or text."),
  ALIVECOR(
      "atc",
      "ALIVE\0",
      "This is an ATC file of AliveCor (Kardia). Convert it to EDF or CSV, for example with AliveCor's ATCpy."),
  BRAINVISION(
      "vhdr|vmrk|eeg",
      "Brain ?Vision Data Exchange",
      "This is a BrainVision file. Export it as EDF, from BrainVision Analyzer or with MNE's raw.export."),
  DICOM(
      "dcm|dicom",
      "(?s).{128}DICM",
      "This is a DICOM file. Read its ECG with pydicom's dcmread(file).waveform_array(0), and save that with numpy.savez, with its SamplingFrequency as fs."),
  ISHNE_ANNOTATIONS(
      "",
      "ANN  1\\.0",
      "This file holds ISHNE's annotations, and no signal. Name the .ecg file that they belong to."),
  MAT_7_3(
      "",
      "MATLAB 7\\.3",
      "This is a MAT file of version 7.3, which is HDF5 inside. Save it again with MATLAB's -v7."),
  HDF5(
      "h5|hdf5?|nwb",
      "\\x89HDF\r\n",
      "This is an HDF5 file. Read the signal with h5py, and save it with numpy.savez or as CSV."),
  PICKLE(
      "pkl|pickle",
      "\\x80[\\x02-\\x05]",
      "This is a Python pickle, which could run code and is never loaded. Save the signal with numpy.savez or as CSV."),
  OLD_EXCEL("xls", "", "Leadwise does not read Excel's old format. Save the file as xlsx or CSV.");

  private final String extensions;
  private final String start;
  private final String advice;

  UnreadFormat(String extensions, String start, String advice) {
    this.extensions = extensions;
    this.start = start;
    this.advice = advice;
  }

  /** {@code head} has the file's first bytes, one to a character. */
  static void refuse(String extension, String head) throws InputException {
    for (UnreadFormat format : values()) {
      if ((!extension.isEmpty() && extension.matches(format.extensions))
          || (!format.start.isEmpty() && Pattern.compile(format.start).matcher(head).lookingAt())) {
        throw new InputException("%s", format.advice);
      }
    }
  }
}
