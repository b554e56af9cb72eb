"""Writes pier-7.3.mat with h5py: made-up values, in the HDF5 layout that MATLAB's save -v7.3 uses."""

import h5py
import numpy as np

NAME = "pier-7.3.mat"


def put(group, name, values, matlab_class, **options):
    dataset = group.create_dataset(name, data=np.atleast_2d(values).T, **options)
    dataset.attrs["MATLAB_class"] = np.bytes_(matlab_class)
    return dataset


def struct(group, name):
    child = group.create_group(name)
    child.attrs["MATLAB_class"] = np.bytes_("struct")
    return child


with h5py.File(NAME, "w", userblock_size=512) as file:
    refs = file.create_group("#refs#")
    modes = struct(struct(file, "pier"), "modes")
    put(modes, "sdn", 739_000 + np.arange(4)[:, None] / 24, "double")
    put(modes, "f", [[1.5, 2.5], [1.25, np.nan], [1.75, 2.75], [1.0, 2.0]], "double", compression="gzip")
    put(modes, "env", np.array([[10, 60], [11, 61], [12, 62], [-13, 63]], dtype=np.int16), "int16")
    put(modes, "shape", np.zeros((4, 2), dtype=[("real", "f8"), ("imag", "f8")]), "double")
    labels = [put(refs, key, np.array([ord(c) for c in text], dtype=np.uint16), "char").ref
              for key, text in (("a", "tBrücke"), ("b", "rh"))]
    put(modes, "labels_env", np.array(labels, dtype=h5py.ref_dtype), "cell")

with open(NAME, "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file, HDF5 schema 1.00 .".ljust(116) + bytes(8) + b"\x00\x02IM")
