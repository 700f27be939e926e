Private Sub Workbook_Open()
    ' Excel takes help texts only from a visible workbook. The functions work without them,
    ' so no failure here may stop the add-in from loading or from being hidden again.
    On Error Resume Next
    Application.ScreenUpdating = False
    ThisWorkbook.IsAddin = False
    DescribeFunctions
    ThisWorkbook.IsAddin = True
    ThisWorkbook.Saved = True
    Application.ScreenUpdating = True
End Sub
