"""Writes old-format.xls, a made-up workbook in the format of Excel 97. Needs xlwt; run it in this folder."""
import xlwt

ROWS = [["Infections by trial"], [], ["Patients", "Cases", "Reference"],
        [1632, 12, "Müller 2019"], [208, 5, "Đorđević 2020"], [134, 0, "O'Neil, 2021"], [396, "21", "Søren 2022"], [2370, 38, "Total"]]

book = xlwt.Workbook()
book.add_sheet("Notes").write(0, 0, "Extraction form")
sheet = book.add_sheet("Data")
for i, row in enumerate(ROWS):
    for j, value in enumerate(row):
        sheet.write(i, j, value)
book.save("old-format.xls")
