' Written by "xltcc install --libreoffice". One function per cell function follows below.
Option Explicit

Private xltccScript As Object

Private Function XltccCall(functionName As String, arguments)
    Dim result, factory, i As Long, j As Long
    ' A Basic function that fails gives an empty cell, which would count as 0.
    ' An empty array is the one result that Calc shows as an error (Err:538).
    XltccCall = Array()
    On Error GoTo failed
    If IsNull(xltccScript) Then
        factory = CreateUnoService("com.sun.star.script.provider.MasterScriptProviderFactory")
        xltccScript = factory.createScriptProvider("").getScript( _
            "vnd.sun.star.script:xltcc_bridge.py$call?language=Python&location=user")
    End If
    result = xltccScript.invoke(Array(functionName, arguments), Array(), Array())
    If IsArray(result) Then
        Dim table(UBound(result), UBound(result(0))), row
        For i = 0 To UBound(result)
            row = result(i)
            For j = 0 To UBound(row)
                table(i, j) = row(j)
            Next j
        Next i
        XltccCall = table
    Else
        XltccCall = result
    End If
failed:
End Function
