using System.Reflection;

[assembly: AssemblyVersion("1.0.0.0")]

// Must equal the version in hal/native/interop/Relay_Interop.cpp. Raise both when the meaning of a call changes.
[assembly: AssemblyNativeVersion("1.0.0.0")]
