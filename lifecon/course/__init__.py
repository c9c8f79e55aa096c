"""A lecturer's course: a folder with course.toml, their own exercises and perhaps a class list.

model        the course as plain values
opening      `opened(folder)`, inside which the book has the course's exercises
settings     course.toml -> a `Course`, through `tomlfile`, which knows each key's line
roster       the class list
trials       tries every variant of the lecturer's exercises; `errors` words what Python raises
oversights   what would build, but is probably not meant
formulas     sets their TeX, to find what would show as an error
findings     a mistake, with its file, line and cure
command      `lifecon course new`, from `template`, and `lifecon course check`
"""
