using Com.Example.Shop;

var basket = new Basket();
basket.Add("tea", 400);
basket.Add("cake", 250);

foreach (var (item, cents) in basket.Prices!) Console.WriteLine($"{item}: {cents}");
Console.WriteLine($"With half-price tea: {basket.Total(new HalfPrice("tea"))}");

try
{
    basket.Add("coupon", -100);
}
catch (Java.Lang.IllegalArgumentException e)
{
    Console.WriteLine($"Java refused: {e.Message}");
}

// Java calls this class like any other implementation of its interface.
sealed class HalfPrice(string reduced) : Java.Lang.Object, IDiscount
{
    public int Apply(string? item, int cents) => item == reduced ? cents / 2 : cents;
}
