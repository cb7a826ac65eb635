global using System;
global using System.Collections.Generic;
global using System.Linq;
global using Android.Runtime;
global using Jarbind.Desktop;
global using Java.Interop;
