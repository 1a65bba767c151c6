"""The least that any tool must do for a report: the same libraries, one figure and one Word file."""

import io
import sys

import docx
import numpy as np
from matplotlib.figure import Figure
from scipy.special import ndtr

sizes = np.arange(10, 150)
figure, picture = Figure(), io.BytesIO()
figure.add_subplot().plot(sizes, ndtr(0.35 * np.sqrt(sizes) - 1.96))
figure.savefig(picture, format="png")

document = docx.Document()
document.add_paragraph("Power against sample size")
document.add_picture(picture)
document.save(sys.argv[1])
