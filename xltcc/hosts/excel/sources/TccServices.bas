' What Python asks of Excel where xlwings has no call that works on both Windows and a Mac.
' A cell could call these too, so none of them changes a workbook or writes where it is told to.
Option Explicit
Option Private Module

' What the user types; nothing for Cancel. Excel's own InputBox takes only 255 characters.
Public Function TccAskText(ByVal prompt As String, ByVal suggested As String) As String
    TccAskText = InputBox(prompt, "xltcc", suggested)
End Function

' A path, or False for Cancel. Nothing is saved.
Public Function TccAskPath(ByVal suggested As String, ByVal fileFilter As String)
    #If Mac Then
        TccAskPath = Application.GetSaveAsFilename(suggested)
    #Else
        TccAskPath = Application.GetSaveAsFilename(suggested, fileFilter)
    #End If
End Function

' Saves a copy of a workbook as it stands, unsaved changes included, and returns its path.
Public Function TccSnapshot(ByVal bookName As String) As String
    Dim path As String, suffix As String
    #If Mac Then
        path = Environ("HOME") & "/"
    #Else
        path = Environ("TEMP") & "\"
    #End If
    suffix = ".xlsx"
    If InStr(bookName, ".") > 0 Then suffix = Mid(bookName, InStrRev(bookName, "."))
    path = path & "xltcc-" & CStr(CLng(Timer * 100)) & suffix
    Workbooks(bookName).SaveCopyAs path
    TccSnapshot = path
End Function

' "text" for a constant, "formula", or the address of the Ctrl+Shift+Enter array of the cell.
Public Function TccCellKind(ByVal bookName As String, ByVal sheetName As String, ByVal address As String) As String
    Dim cell As Range
    Set cell = Workbooks(bookName).Worksheets(sheetName).Range(address)
    If Not cell.HasFormula Then
        TccCellKind = "text"
    ElseIf cell.HasArray Then
        TccCellKind = cell.CurrentArray.address
    Else
        TccCellKind = "formula"
    End If
End Function
